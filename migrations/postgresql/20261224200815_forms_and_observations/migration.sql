-- AlterTable
ALTER TABLE "Place" ADD COLUMN     "atlas_form" TEXT,
ADD COLUMN     "atlas_teamKeys" TEXT;

-- AlterTable
ALTER TABLE "Route" ADD COLUMN     "atlas_form" TEXT,
ADD COLUMN     "atlas_teamKeys" TEXT;

-- AlterTable
ALTER TABLE "Region" ADD COLUMN     "atlas_form" TEXT,
ADD COLUMN     "atlas_teamKeys" TEXT;

-- AlterTable
ALTER TABLE "Dataset" ADD COLUMN     "atlas_form" TEXT;

-- AlterTable
ALTER TABLE "Import" ADD COLUMN     "atlas_kind" TEXT NOT NULL DEFAULT 'import';

-- CreateTable
CREATE TABLE "atlas_Observation" (
    "id" TEXT NOT NULL,
    "place" TEXT,
    "title" TEXT NOT NULL DEFAULT '',
    "when" TEXT,
    "when_earliest" DOUBLE PRECISION,
    "when_latest" DOUBLE PRECISION,
    "location" TEXT,
    "location_lat" DOUBLE PRECISION,
    "location_lon" DOUBLE PRECISION,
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
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdBy" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "search" TEXT NOT NULL DEFAULT '',
    "atlas_form" TEXT,
    "atlas_teamKeys" TEXT,
    "atlas_whenWording" TEXT,

    CONSTRAINT "atlas_Observation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "atlas_Form" (
    "id" TEXT NOT NULL,
    "title" TEXT NOT NULL DEFAULT '',
    "description" TEXT NOT NULL DEFAULT '',
    "questions" TEXT,
    "teamKeys" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "atlas_Form_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "atlas_Observation_place_idx" ON "atlas_Observation"("place");

-- CreateIndex
CREATE INDEX "atlas_Observation_when_earliest_when_latest_idx" ON "atlas_Observation"("when_earliest", "when_latest");

-- CreateIndex
CREATE INDEX "atlas_Observation_location_strip_location_lon_location_lat__idx" ON "atlas_Observation"("location_strip", "location_lon", "location_lat", "location", "id");

-- CreateIndex
CREATE INDEX "atlas_Observation_updatedAt_idx" ON "atlas_Observation"("updatedAt");

-- CreateIndex
CREATE UNIQUE INDEX "atlas_Observation_dataset_externalId_key" ON "atlas_Observation"("dataset", "externalId");

-- CreateIndex
CREATE INDEX "Dataset_atlas_form_idx" ON "Dataset"("atlas_form");

-- AddForeignKey
ALTER TABLE "Place" ADD CONSTRAINT "Place_atlas_form_fkey" FOREIGN KEY ("atlas_form") REFERENCES "atlas_Form"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Route" ADD CONSTRAINT "Route_atlas_form_fkey" FOREIGN KEY ("atlas_form") REFERENCES "atlas_Form"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Region" ADD CONSTRAINT "Region_atlas_form_fkey" FOREIGN KEY ("atlas_form") REFERENCES "atlas_Form"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Dataset" ADD CONSTRAINT "Dataset_atlas_form_fkey" FOREIGN KEY ("atlas_form") REFERENCES "atlas_Form"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "atlas_Observation" ADD CONSTRAINT "atlas_Observation_place_fkey" FOREIGN KEY ("place") REFERENCES "Place"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "atlas_Observation" ADD CONSTRAINT "atlas_Observation_dataset_fkey" FOREIGN KEY ("dataset") REFERENCES "Dataset"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "atlas_Observation" ADD CONSTRAINT "atlas_Observation_createdBy_fkey" FOREIGN KEY ("createdBy") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "atlas_Observation" ADD CONSTRAINT "atlas_Observation_atlas_form_fkey" FOREIGN KEY ("atlas_form") REFERENCES "atlas_Form"("id") ON DELETE SET NULL ON UPDATE CASCADE;

