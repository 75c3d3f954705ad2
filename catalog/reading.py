"""Puts the frozen records of the sources together as the catalogues of the families."""

from types import MappingProxyType

from calculations.cardan import records as cardan
from calculations.driveline import records as driveline
from calculations.joints import records as joints
from calculations.library import Library
from calculations.line_shafts import records as line_shafts
from catalog import models
from catalog.models import Role
from catalog.source import Source, Stored, by_code


def read_library() -> Library:
    stored = Stored()
    elbe, advice = Source(Role.DRIVELINE, stored), Source(Role.ADVICE, stored)
    return Library(
        _cardan(Source(Role.CARDAN, stored), _guides(elbe, advice), advice),
        _line_shafts(Source(Role.LINE_SHAFTS, stored)),
        _joints(Source(Role.JOINTS, stored), elbe),
    )


def _guides(elbe: Source, advice: Source) -> driveline.Guides:
    return driveline.Guides(
        elbe=elbe.edition,
        advice=advice.edition,
        errata=elbe.errata,
        elbe_limits=elbe.limits(driveline.ElbeLimits),
        advice_limits=advice.limits(driveline.AdviceLimits),
        prime_movers=elbe.coded(driveline.PrimeMover, models.PrimeMover),
        tube_lengths=elbe.table(driveline.TubeLength, models.TubeLength),
        double_joints=elbe.table(driveline.DoubleJoint, models.DoubleJoint),
        flange_tolerances=advice.table(driveline.FlangeTolerance, models.FlangeTolerance),
    )


def _cardan(source: Source, guides: driveline.Guides, advice: Source) -> cardan.Catalog:
    ranges = source.table(cardan.LengthRange, models.LengthRange)
    yokes = source.table(cardan.Yoke, models.Yoke)

    def size(row: models.Size) -> cardan.Size:
        own_yokes = by_code(yoke for yoke in yokes if yoke.size == row.code)
        return source.record(
            cardan.Size,
            row,
            ranges=MappingProxyType({r.design: r for r in ranges if r.size == row.code}),
            yokes=own_yokes,
            standard_yoke=own_yokes[f"B{row.standard_flange_mm:g}"],
        )

    intervals = (each.table(cardan.Interval, models.Interval) for each in (source, advice))
    return cardan.Catalog(
        edition=source.edition,
        errata=source.errata,
        limits=source.limits(cardan.Limits),
        designs=source.coded(cardan.Design, models.Design),
        sizes=by_code(map(size, source.rows(models.Size))),
        yoke_types=source.coded(cardan.YokeType, models.YokeType),
        drivers=source.coded(cardan.Driver, models.Driver),
        shock_classes=source.coded(cardan.ShockClass, models.ShockClass),
        balancing_grades=source.coded(cardan.BalancingGrade, models.BalancingGrade),
        speed_bands=source.table(cardan.SpeedBand, models.SpeedBand),
        paints=source.coded(cardan.Paint, models.Paint),
        colours=source.coded(cardan.Colour, models.Colour),
        lubrications=source.coded(cardan.Lubrication, models.Lubrication),
        greases=source.coded(cardan.Grease, models.Grease),
        grease_products=source.table(cardan.GreaseProduct, models.GreaseProduct),
        intervals=by_code(row for rows in intervals for row in rows),
        guides=guides,
    )


def _line_shafts(source: Source) -> line_shafts.Catalog:
    rows = source.table(line_shafts.Series, models.LineShaft)
    by_model = {r.model: by_code(s for s in rows if s.model == r.model) for r in rows}
    limits = source.limits(line_shafts.Limits)
    return line_shafts.Catalog(source.edition, source.errata, limits, MappingProxyType(by_model))


def _joints(source: Source, elbe: Source) -> joints.Catalog:
    kinds = (each.table(joints.Kind, models.JointKind) for each in (source, elbe))
    listed = sorted(source.table(joints.Joint, models.Joint), key=lambda j: (j.outside_mm, j.code))
    ratings = sorted(elbe.rows(models.PrecisionRating), key=lambda row: (row.code, row.speed_rpm))
    precision = {
        row.code: elbe.record(
            joints.PrecisionJoint,
            row,
            ratings=tuple((r.speed_rpm, r.torque_nm) for r in ratings if r.code == row.code),
        )
        for row in ratings
    }
    return joints.Catalog(
        source.edition,
        source.errata,
        source.limits(joints.Limits),
        by_code(row for rows in kinds for row in rows),
        by_code([*listed, *precision.values()]),
    )
