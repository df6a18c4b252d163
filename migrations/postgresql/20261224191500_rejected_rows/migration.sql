-- AlterTable
ALTER TABLE "Import" ADD COLUMN "atlas_reading" TEXT;

-- CreateTable
CREATE TABLE "atlas_rejected_rows" (
    "id" TEXT NOT NULL,
    "importId" TEXT NOT NULL,
    "part" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "text" TEXT NOT NULL,

    CONSTRAINT "atlas_rejected_rows_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "atlas_rejected_rows_importId_part_idx" ON "atlas_rejected_rows"("importId", "part");
