-- AlterTable
ALTER TABLE "MapLayer" ADD COLUMN "atlas_version" INTEGER NOT NULL DEFAULT 1;

-- AlterTable
ALTER TABLE "Revision" ADD COLUMN "atlas_search" TEXT NOT NULL DEFAULT '';
