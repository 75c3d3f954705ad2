"""The texts of the remarks about input, products and files."""

from django.utils.translation import gettext_noop as N_

_INPUT = {
    "required": N_("This is needed for the calculation."),
    "not_a_number": N_("“%(text)s” is not a number."),
    "wrong_unit": N_("“%(text)s” is not a unit for this field. Use one of: %(units)s."),
    "not_plain": N_(
        "The link holds “%(text)s”, but links take plain metric numbers with a decimal point. "
        "Please check the value."
    ),
    "out_of_range": N_("%(value)s is out of range. Enter %(low)s to %(high)s."),
    "unknown_choice": N_("“%(text)s” does not exist. Choose one of: %(choices)s."),
    "not_a_yoke": N_("“%(text)s” is not a flange yoke. Choose one from the list."),
    "conflict": N_("Give either this or %(other)s, not both."),
    "min_above_max": N_("The minimum, %(low)s, lies above the maximum, %(high)s."),
    "min_above_length": N_("The shortest length lies above the operating length of %(high)s."),
    "max_below_length": N_("The longest length lies below the operating length of %(low)s."),
    "min_above_offset": N_("The lowest position lies above the working offset of %(high)s."),
    "max_below_offset": N_("The highest position lies below the working offset of %(low)s."),
    "stall_below_torque": N_(
        "This lies below the operating torque of %(torque_nm)s. Give it at the cardan shaft, "
        "behind any gearbox."
    ),
    "too_many_stages": N_("A load cycle can have %(most)s stages at most."),
    "shares_sum": N_("The time shares add up to %(total)s %%. They must add up to 100 %%."),
    "cycle_without_load": N_("At least one stage needs both a torque and a speed."),
    "absurd_speed": N_("This gives a shaft speed of %(speed_rpm)s. Check speed and gear ratio."),
    "absurd_torque": N_("This gives a torque of %(torque_nm)s. Check power and speed."),
    "below_speed": N_("The highest speed cannot lie below the operating speed of %(speed_rpm)s."),
    "below_torque": N_("The peak torque cannot lie below the operating torque of %(torque_nm)s."),
    "nothing_serves": N_("No size serves this drive. Name a size to see why it fails."),
}

_PRODUCTS = {
    "not_a_product": N_("This link does not lead to a product of this site."),
    "incomplete_product": N_("This configuration is incomplete or faulty. Open it to mend it."),
    "too_many_items": N_("An inquiry or a quote has %(most)s items at most."),
    "nothing_chosen": N_("Choose at least one item."),
    "ambiguous_amount": N_(
        "“%(text)s” can be read in two ways. Write it without a thousands mark, and with two "
        "decimals at most."
    ),
    "too_many_decimals": N_("“%(text)s” has more than %(most)s decimals."),
    "not_whole": N_("“%(text)s” is not a whole number."),
    "described_only": N_("Nothing has been calculated. An engineer must check the description."),
}

_FILES = {
    "file_kind": N_(
        "This is not a spreadsheet that we can read. Save it as CSV or XLSX, without a password."
    ),
    "file_empty": N_("The file holds no table."),
    "file_too_large": N_("The file is larger than %(most)s MB."),
    "file_unpacked": N_("Unpacked, the workbook is larger than %(most)s MB. Save it as CSV."),
    "file_cells": N_(
        "A sheet of the workbook spans more than %(most)s cells. Delete the cells that lie far "
        "outside the table, or save it as CSV."
    ),
    "file_quotes": N_("Row %(row)s has a quotation mark that is not closed, or an overlong cell."),
    "row_too_long": N_(
        "The row has more cells than there are headings. A decimal comma may have split a number."
    ),
    "too_many_rows": N_("The file has more than %(most)s rows."),
    "column_twice": N_("The columns “%(first)s” and “%(second)s” mean the same. Remove one."),
    "no_price_columns": N_("The file needs the columns “Code” and “Price”, as the download has."),
    "no_such_article": N_("There is no such code. The download lists all of them."),
    "code_twice": N_("This code already stands in row %(row)s."),
    "other_unit": N_("The file says “%(text)s” where the price list has %(unit)s."),
    "percent_cell": N_(
        "Write 5 for five percent, in a cell that is not formatted as a percentage."
    ),
    "ambiguous_cell": N_(
        "The file does not show whether the mark in “%(text)s” is a decimal mark or groups "
        "thousands."
    ),
    "no_file": N_("Choose a file first."),
    "file_no_rows": N_("The file has headings, but no rows below them."),
    "too_many_columns": N_("The table has more than %(most)s columns."),
    "too_many_lines": N_("The file has more than %(most)s lines, which is more rows than we read."),
    "too_many_cells": N_(
        "The file has more than %(most)s cells. Delete the columns that are not needed."
    ),
    "upload_expired": N_(
        "This file is no longer here: uploads expire after %(days)s days. Upload it again."
    ),
    "column_unit": N_("“%(text)s” is not a unit that we know for this column."),
    "column_two_units": N_("The heading and the cell below it, “%(text)s”, name different units."),
    "column_no_unit": N_("It names no unit, while other columns are in US units."),
    "column_rival": N_("Column %(other)s means the same. Use only one of them."),
    "column_which_speed": N_(
        "The list has a gear ratio. Is this the motor's speed or the shaft's?"
    ),
    "empty_cell": N_("The cell is empty, but the calculation needs it."),
    "no_such_column": N_("No column holds “%(label)s”."),
    "no_load_column": N_("No column was recognised as power or torque."),
    "not_a_quantity": N_("“%(text)s” is not a whole number from 1 to %(most)s."),
    "torque_with_ratio": N_(
        "A gear ratio goes with a power. Give torque and speed at the cardan shaft, and no ratio."
    ),
}

_LOGS = {
    "no_torque_column": N_("No column was recognised as torque."),
    "no_speed_column": N_("No column holds the speed. Name one, or give a constant speed."),
    "no_time_column": N_(
        "No column holds a share, a duration or a time stamp. Name one, or say that every row "
        "stands for the same time."
    ),
    "not_a_time": N_("“%(text)s” is not a time like those above it."),
    "not_a_duration": N_("This is a date, not a duration."),
    "time_backwards": N_(
        "The time runs backwards here. Sort the rows, or read the column as durations."
    ),
    "ambiguous_dates": N_(
        "The dates can be read with the day or the month first. Write them as 2026-12-31."
    ),
    "file_shares_sum": N_(
        "The shares add up to %(total)s, and not to 1 or 100. If they are relative, read the "
        "column as durations."
    ),
    "cycle_expired": N_(
        "This load cycle has expired: one that no inquiry uses is kept for %(days)s days. Upload "
        "the file again."
    ),
    "log_gap": N_(
        "One row lasts %(gap_s)s, far longer than the others. If the logger paused there, split "
        "the file."
    ),
    "log_turns_both_ways": N_(
        "The shaft turns both ways, but the torque keeps its sign. If the logger records only "
        "its size, the load is reversing."
    ),
}

TEXTS = _INPUT | _PRODUCTS | _FILES | _LOGS
