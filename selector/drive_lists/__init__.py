"""Drive lists: many drives from one spreadsheet, each sized as the wizard would."""
