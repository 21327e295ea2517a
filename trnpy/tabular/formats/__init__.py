"""From a file or a pandas object to a Sheet of headings and cells.

Start at `opening.open_sheet`. For a text file, `separators` finds the separator and `layout` finds
the headings and the rows. `preamble` and `publishers` add what the lines around the table say.
`known_headings` opens tables of words and numbers, such as the cases of a sweep.
"""
