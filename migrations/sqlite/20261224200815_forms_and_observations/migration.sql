-- CreateTable
CREATE TABLE "atlas_Observation" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "place" TEXT,
    "title" TEXT NOT NULL DEFAULT '',
    "when" TEXT,
    "when_earliest" REAL,
    "when_latest" REAL,
    "location" TEXT,
    "location_lat" REAL,
    "location_lon" REAL,
    "location_strip" INTEGER,
    "description" TEXT NOT NULL DEFAULT '',
    "status" TEXT NOT NULL DEFAULT 'draft',
    "names" TEXT,
    "types" TEXT,
    "types_keys" TEXT,
    "citations" TEXT,
    "links" TEXT,
    "images" TEXT,
    "dataset" TEXT,
    "externalId" TEXT,
    "attributes" TEXT,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdBy" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "search" TEXT NOT NULL DEFAULT '',
    "atlas_form" TEXT,
    "atlas_teamKeys" TEXT,
    "atlas_whenWording" TEXT,
    CONSTRAINT "atlas_Observation_place_fkey" FOREIGN KEY ("place") REFERENCES "Place" ("id") ON DELETE SET NULL ON UPDATE CASCADE,
    CONSTRAINT "atlas_Observation_dataset_fkey" FOREIGN KEY ("dataset") REFERENCES "Dataset" ("id") ON DELETE SET NULL ON UPDATE CASCADE,
    CONSTRAINT "atlas_Observation_createdBy_fkey" FOREIGN KEY ("createdBy") REFERENCES "User" ("id") ON DELETE SET NULL ON UPDATE CASCADE,
    CONSTRAINT "atlas_Observation_atlas_form_fkey" FOREIGN KEY ("atlas_form") REFERENCES "atlas_Form" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "atlas_Form" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "title" TEXT NOT NULL DEFAULT '',
    "description" TEXT NOT NULL DEFAULT '',
    "questions" TEXT,
    "teamKeys" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1
);

-- AlterTable
ALTER TABLE "Place" ADD COLUMN "atlas_form" TEXT CONSTRAINT "Place_atlas_form_fkey" REFERENCES "atlas_Form" ("id") ON DELETE SET NULL ON UPDATE CASCADE;
ALTER TABLE "Place" ADD COLUMN "atlas_teamKeys" TEXT;
ALTER TABLE "Route" ADD COLUMN "atlas_form" TEXT CONSTRAINT "Route_atlas_form_fkey" REFERENCES "atlas_Form" ("id") ON DELETE SET NULL ON UPDATE CASCADE;
ALTER TABLE "Route" ADD COLUMN "atlas_teamKeys" TEXT;
ALTER TABLE "Region" ADD COLUMN "atlas_form" TEXT CONSTRAINT "Region_atlas_form_fkey" REFERENCES "atlas_Form" ("id") ON DELETE SET NULL ON UPDATE CASCADE;
ALTER TABLE "Region" ADD COLUMN "atlas_teamKeys" TEXT;
ALTER TABLE "Dataset" ADD COLUMN "atlas_form" TEXT CONSTRAINT "Dataset_atlas_form_fkey" REFERENCES "atlas_Form" ("id") ON DELETE SET NULL ON UPDATE CASCADE;
ALTER TABLE "Import" ADD COLUMN "atlas_kind" TEXT NOT NULL DEFAULT 'import';

-- CreateIndex
CREATE INDEX "Dataset_atlas_form_idx" ON "Dataset"("atlas_form");

-- CreateIndex
CREATE INDEX "atlas_Observation_place_idx" ON "atlas_Observation"("place");

-- CreateIndex
CREATE INDEX "atlas_Observation_when_earliest_when_latest_idx" ON "atlas_Observation"("when_earliest", "when_latest");

-- CreateIndex
CREATE INDEX "atlas_Observation_location_strip_location_lon_location_lat_location_id_idx" ON "atlas_Observation"("location_strip", "location_lon", "location_lat", "location", "id");

-- CreateIndex
CREATE INDEX "atlas_Observation_updatedAt_idx" ON "atlas_Observation"("updatedAt");

-- CreateIndex
CREATE UNIQUE INDEX "atlas_Observation_dataset_externalId_key" ON "atlas_Observation"("dataset", "externalId");

