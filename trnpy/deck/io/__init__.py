"""Reading and writing deck files, and finding the files that a deck names."""
