-- AlterTable
ALTER TABLE "Place" ADD COLUMN     "atlas_whenWording" TEXT;

-- AlterTable
ALTER TABLE "Route" ADD COLUMN     "atlas_whenWording" TEXT;

-- AlterTable
ALTER TABLE "Region" ADD COLUMN     "atlas_whenWording" TEXT;

