-- CreateTable
CREATE TABLE "Place" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "title" TEXT NOT NULL DEFAULT '',
    "location" TEXT,
    "location_lat" REAL,
    "location_lon" REAL,
    "location_strip" INTEGER,
    "description" TEXT NOT NULL DEFAULT '',
    "status" TEXT NOT NULL DEFAULT 'draft',
    "names" TEXT,
    "types" TEXT,
    "types_keys" TEXT,
    "when" TEXT,
    "when_earliest" REAL,
    "when_latest" REAL,
    "certainty" TEXT,
    "uncertaintyMeters" REAL,
    "footprint" TEXT,
    "footprint_south" REAL,
    "footprint_west" REAL,
    "footprint_north" REAL,
    "footprint_east" REAL,
    "footprint_digest" TEXT,
    "citations" TEXT,
    "links" TEXT,
    "images" TEXT,
    "dataset" TEXT,
    "externalId" TEXT,
    "attributes" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdBy" TEXT,
    "search" TEXT NOT NULL DEFAULT '',
    CONSTRAINT "Place_dataset_fkey" FOREIGN KEY ("dataset") REFERENCES "Dataset" ("id") ON DELETE SET NULL ON UPDATE CASCADE,
    CONSTRAINT "Place_createdBy_fkey" FOREIGN KEY ("createdBy") REFERENCES "User" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Route" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "title" TEXT NOT NULL DEFAULT '',
    "from" TEXT,
    "to" TEXT,
    "path" TEXT,
    "path_south" REAL,
    "path_west" REAL,
    "path_north" REAL,
    "path_east" REAL,
    "path_digest" TEXT,
    "description" TEXT NOT NULL DEFAULT '',
    "status" TEXT NOT NULL DEFAULT 'draft',
    "names" TEXT,
    "types" TEXT,
    "types_keys" TEXT,
    "when" TEXT,
    "when_earliest" REAL,
    "when_latest" REAL,
    "certainty" TEXT,
    "citations" TEXT,
    "links" TEXT,
    "images" TEXT,
    "dataset" TEXT,
    "externalId" TEXT,
    "attributes" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdBy" TEXT,
    "search" TEXT NOT NULL DEFAULT '',
    CONSTRAINT "Route_from_fkey" FOREIGN KEY ("from") REFERENCES "Place" ("id") ON DELETE SET NULL ON UPDATE CASCADE,
    CONSTRAINT "Route_to_fkey" FOREIGN KEY ("to") REFERENCES "Place" ("id") ON DELETE SET NULL ON UPDATE CASCADE,
    CONSTRAINT "Route_dataset_fkey" FOREIGN KEY ("dataset") REFERENCES "Dataset" ("id") ON DELETE SET NULL ON UPDATE CASCADE,
    CONSTRAINT "Route_createdBy_fkey" FOREIGN KEY ("createdBy") REFERENCES "User" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Region" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "title" TEXT NOT NULL DEFAULT '',
    "boundary" TEXT,
    "boundary_south" REAL,
    "boundary_west" REAL,
    "boundary_north" REAL,
    "boundary_east" REAL,
    "boundary_digest" TEXT,
    "description" TEXT NOT NULL DEFAULT '',
    "status" TEXT NOT NULL DEFAULT 'draft',
    "names" TEXT,
    "types" TEXT,
    "types_keys" TEXT,
    "when" TEXT,
    "when_earliest" REAL,
    "when_latest" REAL,
    "certainty" TEXT,
    "citations" TEXT,
    "links" TEXT,
    "images" TEXT,
    "dataset" TEXT,
    "externalId" TEXT,
    "attributes" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdBy" TEXT,
    "search" TEXT NOT NULL DEFAULT '',
    CONSTRAINT "Region_dataset_fkey" FOREIGN KEY ("dataset") REFERENCES "Dataset" ("id") ON DELETE SET NULL ON UPDATE CASCADE,
    CONSTRAINT "Region_createdBy_fkey" FOREIGN KEY ("createdBy") REFERENCES "User" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Source" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "title" TEXT NOT NULL DEFAULT '',
    "author" TEXT NOT NULL DEFAULT '',
    "year" TEXT NOT NULL DEFAULT '',
    "publication" TEXT NOT NULL DEFAULT '',
    "url" TEXT NOT NULL DEFAULT '',
    "version" INTEGER NOT NULL DEFAULT 1,
    "search" TEXT NOT NULL DEFAULT ''
);

-- CreateTable
CREATE TABLE "Dataset" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "title" TEXT NOT NULL DEFAULT '',
    "description" TEXT NOT NULL DEFAULT '',
    "license" TEXT NOT NULL DEFAULT '',
    "credit" TEXT NOT NULL DEFAULT '',
    "url" TEXT NOT NULL DEFAULT '',
    "version" INTEGER NOT NULL DEFAULT 1
);

-- CreateTable
CREATE TABLE "MapLayer" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "title" TEXT NOT NULL DEFAULT '',
    "kind" TEXT NOT NULL DEFAULT 'xyz',
    "url" TEXT NOT NULL DEFAULT '',
    "layerName" TEXT NOT NULL DEFAULT '',
    "role" TEXT NOT NULL DEFAULT 'base',
    "when" TEXT,
    "when_earliest" REAL,
    "when_latest" REAL,
    "attribution" TEXT NOT NULL DEFAULT '',
    "attributionUrl" TEXT NOT NULL DEFAULT '',
    "minZoom" INTEGER,
    "maxZoom" INTEGER,
    "extent" TEXT NOT NULL DEFAULT '',
    "projection" TEXT NOT NULL DEFAULT '',
    "isEnabled" BOOLEAN NOT NULL DEFAULT true,
    "order" INTEGER NOT NULL DEFAULT 0,
    "replaces" TEXT
);

-- CreateTable
CREATE TABLE "Revision" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "title" TEXT NOT NULL DEFAULT '',
    "listKey" TEXT NOT NULL DEFAULT '',
    "recordId" TEXT NOT NULL DEFAULT '',
    "action" TEXT NOT NULL DEFAULT 'update',
    "version" INTEGER NOT NULL DEFAULT 1,
    "authorId" TEXT,
    "authorName" TEXT,
    "importId" TEXT,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "changes" TEXT
);

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL DEFAULT '',
    "email" TEXT NOT NULL DEFAULT '',
    "password" TEXT NOT NULL,
    "role" TEXT NOT NULL DEFAULT 'viewer'
);

-- CreateTable
CREATE TABLE "ImageFile" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "mediaType" TEXT NOT NULL DEFAULT '',
    "bytes" BLOB,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);

-- CreateTable
CREATE TABLE "Import" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "fileName" TEXT NOT NULL DEFAULT '',
    "dataset" TEXT NOT NULL DEFAULT '',
    "authorId" TEXT NOT NULL DEFAULT '',
    "authorName" TEXT NOT NULL DEFAULT '',
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "created" INTEGER NOT NULL DEFAULT 0,
    "updated" INTEGER NOT NULL DEFAULT 0,
    "unchanged" INTEGER NOT NULL DEFAULT 0,
    "rejected" INTEGER NOT NULL DEFAULT 0,
    "undoneAt" DATETIME,
    "afterRevisionId" INTEGER NOT NULL DEFAULT 0,
    "lastRevisionId" INTEGER NOT NULL DEFAULT 0
);

-- CreateTable
CREATE TABLE "SignInFailure" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "email" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "at" DATETIME NOT NULL
);

-- CreateIndex
CREATE INDEX "Place_location_strip_location_lon_location_lat_location_id_status_idx" ON "Place"("location_strip", "location_lon", "location_lat", "location", "id", "status");

-- CreateIndex
CREATE INDEX "Place_when_earliest_when_latest_idx" ON "Place"("when_earliest", "when_latest");

-- CreateIndex
CREATE INDEX "Place_footprint_south_footprint_north_footprint_west_footprint_east_footprint_digest_id_idx" ON "Place"("footprint_south", "footprint_north", "footprint_west", "footprint_east", "footprint_digest", "id");

-- CreateIndex
CREATE INDEX "Place_updatedAt_idx" ON "Place"("updatedAt");

-- CreateIndex
CREATE UNIQUE INDEX "Place_dataset_externalId_key" ON "Place"("dataset", "externalId");

-- CreateIndex
CREATE INDEX "Route_from_idx" ON "Route"("from");

-- CreateIndex
CREATE INDEX "Route_to_idx" ON "Route"("to");

-- CreateIndex
CREATE INDEX "Route_path_south_path_north_path_west_path_east_path_digest_id_idx" ON "Route"("path_south", "path_north", "path_west", "path_east", "path_digest", "id");

-- CreateIndex
CREATE INDEX "Route_when_earliest_when_latest_idx" ON "Route"("when_earliest", "when_latest");

-- CreateIndex
CREATE INDEX "Route_updatedAt_idx" ON "Route"("updatedAt");

-- CreateIndex
CREATE UNIQUE INDEX "Route_dataset_externalId_key" ON "Route"("dataset", "externalId");

-- CreateIndex
CREATE INDEX "Region_boundary_south_boundary_north_boundary_west_boundary_east_boundary_digest_id_idx" ON "Region"("boundary_south", "boundary_north", "boundary_west", "boundary_east", "boundary_digest", "id");

-- CreateIndex
CREATE INDEX "Region_when_earliest_when_latest_idx" ON "Region"("when_earliest", "when_latest");

-- CreateIndex
CREATE INDEX "Region_updatedAt_idx" ON "Region"("updatedAt");

-- CreateIndex
CREATE UNIQUE INDEX "Region_dataset_externalId_key" ON "Region"("dataset", "externalId");

-- CreateIndex
CREATE UNIQUE INDEX "Dataset_title_key" ON "Dataset"("title");

-- CreateIndex
CREATE INDEX "MapLayer_when_earliest_when_latest_idx" ON "MapLayer"("when_earliest", "when_latest");

-- CreateIndex
CREATE INDEX "Revision_recordId_idx" ON "Revision"("recordId");

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

