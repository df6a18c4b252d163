-- AlterTable
ALTER TABLE "Import" ADD COLUMN "atlas_reading" TEXT;

-- CreateTable
CREATE TABLE "atlas_rejected_rows" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "importId" TEXT NOT NULL,
    "part" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "text" TEXT NOT NULL
);

-- CreateIndex
CREATE INDEX "atlas_rejected_rows_importId_part_idx" ON "atlas_rejected_rows"("importId", "part");
