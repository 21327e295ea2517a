"""What a run leaves behind: report, series, balance and warnings."""
