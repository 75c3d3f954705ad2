import io

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from openpyxl import Workbook

from tests.quotes.office import Screen

HEADINGS = (
    "power_kw,motor_speed_rpm,gear_ratio,angle_deg,required_life_h,load_type,"
    "application_factor,length_mm"
)
DRIVE = "1000,1420,2,4,10000,pulsating,1.4,2550"
STAGES = "share,torque_nm,speed_rpm,angle_deg\n0.4,13450.5,710,4\n0.6,8000,1250,6.5\n"


def miner_h(rows, rating_nm=19_700):
    """RINGSPANN p. 19, row by row: weight, torque, speed, angle. CR is that of size 3065."""
    damage = sum(
        weight * abs(speed) * max(2, abs(angle)) * (abs(torque) / rating_nm) ** (10 / 3) / 1.5e7
        for weight, torque, speed, angle in rows
    )
    return sum(row[0] for row in rows) / damage


STAGES_H = miner_h([(0.4, 13_450.5, 710, 4), (0.6, 8000, 1250, 6.5)])


def workbook(*rows):
    book, file = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def as_file(content, name="drives.csv"):
    return SimpleUploadedFile(name, content if isinstance(content, bytes) else content.encode())


def upload(page, content, client=None):
    words = "Upload and size" if "drive-list" in page else "Upload"
    return Screen(client or Client(), page).press(words, file=as_file(content))
