-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateTable
CREATE TABLE "Place" (
    "id" TEXT NOT NULL,
    "title" TEXT NOT NULL DEFAULT '',
    "location" TEXT,
    "location_lat" DOUBLE PRECISION,
    "location_lon" DOUBLE PRECISION,
    "location_strip" INTEGER,
    "description" TEXT NOT NULL DEFAULT '',
    "status" TEXT NOT NULL DEFAULT 'draft',
    "names" TEXT,
    "types" TEXT,
    "types_keys" TEXT,
    "when" TEXT,
    "when_earliest" DOUBLE PRECISION,
    "when_latest" DOUBLE PRECISION,
    "certainty" TEXT,
    "uncertaintyMeters" DOUBLE PRECISION,
    "footprint" TEXT,
    "footprint_south" DOUBLE PRECISION,
    "footprint_west" DOUBLE PRECISION,
    "footprint_north" DOUBLE PRECISION,
    "footprint_east" DOUBLE PRECISION,
    "footprint_digest" TEXT,
    "citations" TEXT,
    "links" TEXT,
    "images" TEXT,
    "dataset" TEXT,
    "externalId" TEXT,
    "attributes" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdBy" TEXT,
    "search" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "Place_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Route" (
    "id" TEXT NOT NULL,
    "title" TEXT NOT NULL DEFAULT '',
    "from" TEXT,
    "to" TEXT,
    "path" TEXT,
    "path_south" DOUBLE PRECISION,
    "path_west" DOUBLE PRECISION,
    "path_north" DOUBLE PRECISION,
    "path_east" DOUBLE PRECISION,
    "path_digest" TEXT,
    "description" TEXT NOT NULL DEFAULT '',
    "status" TEXT NOT NULL DEFAULT 'draft',
    "names" TEXT,
    "types" TEXT,
    "types_keys" TEXT,
    "when" TEXT,
    "when_earliest" DOUBLE PRECISION,
    "when_latest" DOUBLE PRECISION,
    "certainty" TEXT,
    "citations" TEXT,
    "links" TEXT,
    "images" TEXT,
    "dataset" TEXT,
    "externalId" TEXT,
    "attributes" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdBy" TEXT,
    "search" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "Route_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Region" (
    "id" TEXT NOT NULL,
    "title" TEXT NOT NULL DEFAULT '',
    "boundary" TEXT,
    "boundary_south" DOUBLE PRECISION,
    "boundary_west" DOUBLE PRECISION,
    "boundary_north" DOUBLE PRECISION,
    "boundary_east" DOUBLE PRECISION,
    "boundary_digest" TEXT,
    "description" TEXT NOT NULL DEFAULT '',
    "status" TEXT NOT NULL DEFAULT 'draft',
    "names" TEXT,
    "types" TEXT,
    "types_keys" TEXT,
    "when" TEXT,
    "when_earliest" DOUBLE PRECISION,
    "when_latest" DOUBLE PRECISION,
    "certainty" TEXT,
    "citations" TEXT,
    "links" TEXT,
    "images" TEXT,
    "dataset" TEXT,
    "externalId" TEXT,
    "attributes" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdBy" TEXT,
    "search" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "Region_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Source" (
    "id" TEXT NOT NULL,
    "title" TEXT NOT NULL DEFAULT '',
    "author" TEXT NOT NULL DEFAULT '',
    "year" TEXT NOT NULL DEFAULT '',
    "publication" TEXT NOT NULL DEFAULT '',
    "url" TEXT NOT NULL DEFAULT '',
    "version" INTEGER NOT NULL DEFAULT 1,
    "search" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "Source_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Dataset" (
    "id" TEXT NOT NULL,
    "title" TEXT NOT NULL DEFAULT '',
    "description" TEXT NOT NULL DEFAULT '',
    "license" TEXT NOT NULL DEFAULT '',
    "credit" TEXT NOT NULL DEFAULT '',
    "url" TEXT NOT NULL DEFAULT '',
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "Dataset_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MapLayer" (
    "id" TEXT NOT NULL,
    "title" TEXT NOT NULL DEFAULT '',
    "kind" TEXT NOT NULL DEFAULT 'xyz',
    "url" TEXT NOT NULL DEFAULT '',
    "layerName" TEXT NOT NULL DEFAULT '',
    "role" TEXT NOT NULL DEFAULT 'base',
    "when" TEXT,
    "when_earliest" DOUBLE PRECISION,
    "when_latest" DOUBLE PRECISION,
    "attribution" TEXT NOT NULL DEFAULT '',
    "attributionUrl" TEXT NOT NULL DEFAULT '',
    "minZoom" INTEGER,
    "maxZoom" INTEGER,
    "extent" TEXT NOT NULL DEFAULT '',
    "projection" TEXT NOT NULL DEFAULT '',
    "isEnabled" BOOLEAN NOT NULL DEFAULT true,
    "order" INTEGER NOT NULL DEFAULT 0,
    "replaces" TEXT,

    CONSTRAINT "MapLayer_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Revision" (
    "id" SERIAL NOT NULL,
    "title" TEXT NOT NULL DEFAULT '',
    "listKey" TEXT NOT NULL DEFAULT '',
    "recordId" TEXT NOT NULL DEFAULT '',
    "action" TEXT NOT NULL DEFAULT 'update',
    "version" INTEGER NOT NULL DEFAULT 1,
    "authorId" TEXT,
    "authorName" TEXT,
    "importId" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "changes" TEXT,

    CONSTRAINT "Revision_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL DEFAULT '',
    "email" TEXT NOT NULL DEFAULT '',
    "password" TEXT NOT NULL,
    "role" TEXT NOT NULL DEFAULT 'viewer',

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImageFile" (
    "id" TEXT NOT NULL,
    "mediaType" TEXT NOT NULL DEFAULT '',
    "bytes" BYTEA,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ImageFile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Import" (
    "id" TEXT NOT NULL,
    "fileName" TEXT NOT NULL DEFAULT '',
    "dataset" TEXT NOT NULL DEFAULT '',
    "authorId" TEXT NOT NULL DEFAULT '',
    "authorName" TEXT NOT NULL DEFAULT '',
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "created" INTEGER NOT NULL DEFAULT 0,
    "updated" INTEGER NOT NULL DEFAULT 0,
    "unchanged" INTEGER NOT NULL DEFAULT 0,
    "rejected" INTEGER NOT NULL DEFAULT 0,
    "undoneAt" TIMESTAMP(3),
    "afterRevisionId" INTEGER NOT NULL DEFAULT 0,
    "lastRevisionId" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Import_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SignInFailure" (
    "id" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "SignInFailure_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Place_location_strip_location_lon_location_lat_location_id__idx" ON "Place"("location_strip", "location_lon", "location_lat", "location", "id", "status");

-- CreateIndex
CREATE INDEX "Place_when_earliest_when_latest_idx" ON "Place"("when_earliest", "when_latest");

-- CreateIndex
CREATE INDEX "Place_footprint_south_footprint_north_footprint_west_footpr_idx" ON "Place"("footprint_south", "footprint_north", "footprint_west", "footprint_east", "footprint_digest", "id");

-- CreateIndex
CREATE INDEX "Place_updatedAt_idx" ON "Place"("updatedAt");

-- CreateIndex
CREATE UNIQUE INDEX "Place_dataset_externalId_key" ON "Place"("dataset", "externalId");

-- CreateIndex
CREATE INDEX "Route_from_idx" ON "Route"("from");

-- CreateIndex
CREATE INDEX "Route_to_idx" ON "Route"("to");

-- CreateIndex
CREATE INDEX "Route_path_south_path_north_path_west_path_east_path_digest_idx" ON "Route"("path_south", "path_north", "path_west", "path_east", "path_digest", "id");

-- CreateIndex
CREATE INDEX "Route_when_earliest_when_latest_idx" ON "Route"("when_earliest", "when_latest");

-- CreateIndex
CREATE INDEX "Route_updatedAt_idx" ON "Route"("updatedAt");

-- CreateIndex
CREATE UNIQUE INDEX "Route_dataset_externalId_key" ON "Route"("dataset", "externalId");

-- CreateIndex
CREATE INDEX "Region_boundary_south_boundary_north_boundary_west_boundary_idx" ON "Region"("boundary_south", "boundary_north", "boundary_west", "boundary_east", "boundary_digest", "id");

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

-- AddForeignKey
ALTER TABLE "Place" ADD CONSTRAINT "Place_dataset_fkey" FOREIGN KEY ("dataset") REFERENCES "Dataset"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Place" ADD CONSTRAINT "Place_createdBy_fkey" FOREIGN KEY ("createdBy") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Route" ADD CONSTRAINT "Route_from_fkey" FOREIGN KEY ("from") REFERENCES "Place"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Route" ADD CONSTRAINT "Route_to_fkey" FOREIGN KEY ("to") REFERENCES "Place"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Route" ADD CONSTRAINT "Route_dataset_fkey" FOREIGN KEY ("dataset") REFERENCES "Dataset"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Route" ADD CONSTRAINT "Route_createdBy_fkey" FOREIGN KEY ("createdBy") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Region" ADD CONSTRAINT "Region_dataset_fkey" FOREIGN KEY ("dataset") REFERENCES "Dataset"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Region" ADD CONSTRAINT "Region_createdBy_fkey" FOREIGN KEY ("createdBy") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

