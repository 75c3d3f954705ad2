"""Readers of binary files. They run in a child process, which `workbook.py` starts."""
