"""Prints, for each EPSG code that GDAL knows, points and where GDAL puts them in WGS 84.

    python3 gdal-systems.py STEP [CODE...]      every STEP-th code, and those named

These are the calls that `gdaltransform` makes, in one process instead of thousands.
"""
import json
import math
import sys

from osgeo import gdal, osr

gdal.UseExceptions()
osr.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
DIALECTS = {"prj": "WKT1_ESRI", "wkt1": "WKT1_GDAL", "wkt2": "WKT2_2019"}


def system(code):
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(code)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def describe(code):
    reference = system(code)
    area = reference.GetAreaOfUse()
    west, south, north = area.west_lon_degree, area.south_lat_degree, area.north_lat_degree
    width = (area.east_lon_degree - west) % 360 or 360
    if south < -90:
        raise RuntimeError("no area")
    there = osr.CoordinateTransformation(wgs84, reference)
    back = osr.CoordinateTransformation(reference, wgs84)
    points = []
    for across, up in [(0.5, 0.5), (0.3, 0.7), (0.7, 0.3)]:
        lon, lat = (west + across * width + 180) % 360 - 180, south + up * (north - south)
        x, y, _ = there.TransformPoint(lon, lat)
        points.append([x, y, *back.TransformPoint(x, y)[:2]])
    if not all(math.isfinite(number) for point in points for number in point):
        raise RuntimeError("no result")
    texts = {"code": f"EPSG:{code}"}
    for name, dialect in DIALECTS.items():
        try:
            texts[name] = reference.ExportToWkt([f"FORMAT={dialect}"])
        except RuntimeError:
            pass  # the dialect has no words for this system
    return {"code": code, "method": reference.GetAttrValue("PROJECTION"), "texts": texts, "points": points}


# Or GDAL would answer for a withdrawn code with its successor, which may have other units.
gdal.SetConfigOption("OSR_USE_NON_DEPRECATED", "NO")
wgs84 = system(4326)
kinds = (osr.OSR_CRS_TYPE_GEOGRAPHIC_2D, osr.OSR_CRS_TYPE_PROJECTED)
codes = sorted(int(info.code) for info in osr.GetCRSInfoListFromDatabase("EPSG") if info.type in kinds)
step, *named = map(int, sys.argv[1:])
for code in sorted({*codes[::step], *named}):
    try:
        print(json.dumps(describe(code)))
    except (RuntimeError, AttributeError):
        pass  # GDAL cannot convert it either
