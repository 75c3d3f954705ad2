"""The text of every remark that the calculations can make."""

from selector.wording.remarks import cardan, driveline, general, small

DESIGNATION_PARTS = cardan.DESIGNATION_PARTS
TEXTS = general.TEXTS | cardan.TEXTS | driveline.TEXTS | small.TEXTS
