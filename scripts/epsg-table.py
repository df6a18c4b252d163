"""Writes geo/crs/epsg.json from the EPSG dataset, as PROJ reads it.

    python scripts/epsg-table.py

It needs pyproj, and the `projinfo` of the same PROJ on the PATH: conda-forge's pyproj brings both.
"""
import json
import math
import re
import sqlite3
import subprocess
import warnings
from pathlib import Path

import pyproj
from pyproj.database import get_codes, get_database_metadata
from pyproj.enums import PJType

warnings.simplefilter("ignore")
database = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")
WORLD = "-180,-90,180,90"
EDGES = ("west_longitude", "south_latitude", "east_longitude", "north_latitude")
ARC_SECOND = math.radians(1 / 3600)
# Steps that only change units, axes or the kind of coordinates.
NEUTRAL_STEPS = {"pipeline", "noop", "axisswap", "unitconvert", "cart", "push", "pop", "longlat"}
DATUM_TERMS = {"datum", "ellps", "a", "b", "rf", "R", "pm", "towgs84", "nadgrids"}
NEEDLESS_TERMS = {"no_defs", "type", "wktext", "vunits"}
# A PROJ string misstates the first, programs read the second in two ways, and proj4 lacks the rest.
DOUBTFUL_METHODS = re.compile("2SP Belgium|^Equidistant Cylindrical|Guam|Local Orthographic")
DEFAULTS = {"+lat_0=0", "+lon_0=0", "+x_0=0", "+y_0=0", "+units=m"}


def spell(*numbers):
    return ",".join(f"{round(number, 9) + 0.0:.13g}" for number in numbers)


def area_of(crs):
    area = crs.area_of_use
    return spell(*area.bounds) if area and area.south >= -90 else WORLD


def names_of(table, code):
    rows = database.execute(
        f"""select name from {table} where auth_name = 'EPSG' and code = :code union
        select alt_name from alias_name
        where table_name = :table and auth_name = 'EPSG' and code = :code and source <> 'EPSG'""",
        {"table": table, "code": code},
    )
    return [name for (name,) in rows]


def operations(code, target):
    """Those that need no grid file, in PROJ's order of choice. pyproj cannot ask for just these."""
    options = "--spatial-test intersects --grid-check discard_missing --hide-ballpark -o PROJ,PROJJSON"
    command = ["projinfo", "-s", f"EPSG:{code}", "-t", f"EPSG:{target}", *options.split()]
    answer = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    for part in answer.split("PROJ string:\n")[1:]:
        pipeline, _, rest = part.partition("PROJJSON:\n")
        yield " ".join(pipeline.split()).replace(" +", " ")[1:], json.JSONDecoder().raw_decode(rest)[0]


def shift_of(pipeline, meridian):
    """Adds up a chain of small shifts: seven Helmert parameters, then degrees east and north."""
    total = [0.0] * 9
    for step in pipeline.split(" step "):
        terms = dict(term.partition("=")[::2] for term in step.split())
        # A few shifts count from a meridian some seconds away from their system's.
        if terms.get("proj") == "longlat" and "inv" in terms and re.match(r"-?\d", terms.get("pm", "")):
            total[7] += float(terms["pm"]) - meridian
        if terms.get("proj") in NEUTRAL_STEPS:
            continue
        if terms.get("proj") not in ("helmert", "molobadekas", "geogoffset"):
            return None
        number = lambda name: float(terms.get(name, 0))
        turn = -1 if terms.get("convention") == "coordinate_frame" else 1
        rx, ry, rz = (turn * number(name) for name in ("rx", "ry", "rz"))
        # Molodensky-Badekas turns and scales about a point, which comes to a further translation.
        px, py, pz, scale = number("px"), number("py"), number("pz"), number("s") / 1e6
        values = [
            number("x") - scale * px - (ry * pz - rz * py) * ARC_SECOND,
            number("y") - scale * py - (rz * px - rx * pz) * ARC_SECOND,
            number("z") - scale * pz - (rx * py - ry * px) * ARC_SECOND,
            *(rx, ry, rz, number("s"), number("dlon") / 3600, number("dlat") / 3600),
        ]
        total = [sum + (-value if "inv" in terms else value) for sum, value in zip(total, values)]
    numbers = re.sub(r"(,0)+$", "", spell(*(round(value, 7) for value in total)))
    # An offset in degrees leads to another datum, on whose ellipsoid the rest then starts.
    ellipsoid = re.search(r"proj=cart ellps=(\w+)|$", pipeline)[1] or "WGS84"
    return f"{numbers} {ellipsoid}" if "geogoffset" in pipeline else numbers


def shifts_to(target, code, meridian):
    shifts = {}
    for pipeline, operation in operations(code, target):
        box = operation.get("usages", [operation])[0].get("bbox")
        area = spell(*(box[edge] for edge in EDGES)) if box else WORLD
        if shift := shift_of(pipeline, meridian):
            shifts.setdefault(f"{area} {float(operation.get('accuracy', -1)):g} {shift}")
    return list(shifts)


def withdrawn_shift(code):
    """A withdrawn system, such as Romania's Stereo 70, is still in use. Its shift beats none."""
    rows = database.execute(
        """select tx, ty, tz from helmert_transformation
        where auth_name = 'EPSG' and source_crs_code = ? and target_crs_code = 4326 and method_code = 9603
        and source_crs_code in (select code from geodetic_crs where auth_name = 'EPSG' and deprecated)
        and (tx or ty or tz) order by code desc limit 1""",
        [code],
    )
    return [f"{WORLD} -1 {spell(*row)}" for row in rows]


def describe_datum(code):
    crs = pyproj.CRS.from_epsg(code)
    prime = crs.prime_meridian
    meridian = round(math.degrees(prime.longitude * prime.unit_conversion_factor), 9)
    # Where only a grid file leads to WGS 84, parameters may lead to ETRS89, a metre from it.
    shifts = shifts_to(4326, code, meridian) or shifts_to(4258, code, meridian) or withdrawn_shift(code)
    (datum,) = database.execute(
        "select datum_code from geodetic_crs where auth_name = 'EPSG' and code = ?", [code]
    ).fetchone()
    return {
        "names": names_of("geodetic_crs", code),
        "datumNames": names_of("geodetic_datum", datum),
        "axes": [round(axis, 4) for axis in (crs.ellipsoid.semi_major_metre, crs.ellipsoid.semi_minor_metre)],
        "meridian": meridian,
        "shifts": shifts,
    }


def projection_of(crs):
    """The PROJ string without its datum. A spherical form of a projection keeps its sphere."""
    if crs.is_geographic:
        degrees = math.degrees(crs.axis_info[0].unit_conversion_factor)
        return "+proj=longlat" + ("" if math.isclose(degrees, 1) else f" +to_degree={spell(degrees)}")
    terms = [term for term in crs.to_proj4().split() if term not in DEFAULTS]
    dropped = NEEDLESS_TERMS | (DATUM_TERMS - {"a", "b"} if "+nadgrids=@null" in terms else DATUM_TERMS)
    terms = [term for term in terms if term[1:].partition("=")[0] not in dropped]
    directions = "".join(axis.direction[0] for axis in crs.axis_info)
    if directions in ("sw", "ws") and f"+axis={directions}u" not in terms:
        terms.append(f"+axis={directions}u")
    return " ".join(terms)


datums, systems, northing_first = {}, [], []
kinds = [PJType.GEOGRAPHIC_2D_CRS, PJType.GEOGRAPHIC_3D_CRS, PJType.PROJECTED_CRS]
for code in sorted({int(code) for kind in kinds for code in get_codes("EPSG", kind, True)}):
    crs = pyproj.CRS.from_epsg(code)
    if crs.is_projected and DOUBTFUL_METHODS.search(crs.coordinate_operation.method_name):
        continue
    try:
        projection = projection_of(crs)
    except pyproj.exceptions.CRSError:
        continue  # PROJ has no formula for its method
    if "+R_A" in projection:
        continue  # a sphere's formulas on an ellipsoid, for which programs take different radii
    base = crs.geodetic_crs.to_json_dict()["id"]["code"]
    if base not in datums:
        datums[base] = describe_datum(base)
    systems.append(f"{code} {base} {area_of(crs)} {projection}")
    if crs.axis_info[0].name.lower().endswith(("northing", "latitude")):
        northing_first.append(code)

compounds = database.execute("select code, horiz_crs_code from compound_crs where auth_name = 'EPSG'")
source = (
    f"Derived from the EPSG Dataset {get_database_metadata('EPSG.VERSION')} "
    f"({get_database_metadata('EPSG.DATE')}), owned by IOGP and used under its terms "
    f"(https://epsg.org/terms-of-use.html), by way of PROJ {get_database_metadata('PROJ.VERSION')}. "
    "The definitions are rewritten and chains of shifts added up, so this is not the EPSG Dataset."
)
compact = lambda value: json.dumps(value, separators=(",", ":"), ensure_ascii=False)
lines = lambda items: "\n" + ",\n".join(items) + "\n"
(Path(__file__).parent.parent / "geo/crs/epsg.json").write_text(
    f'{{"source":{compact(source)},\n'
    f'"horizontalParts":{compact({code: int(part) for code, part in compounds})},\n'
    f'"northingFirst":{compact(northing_first)},\n'
    f'"datums":[{lines(compact({"code": code, **datums[code]}) for code in sorted(datums))}],\n'
    f'"systems":[{lines(map(compact, systems))}]}}\n',
    encoding="utf-8",
)
