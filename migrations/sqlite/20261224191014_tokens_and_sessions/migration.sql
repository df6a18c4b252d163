-- CreateTable
CREATE TABLE "atlas_ended_session" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "endedAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "atlas_api_token" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "userId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "canWrite" BOOLEAN NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "expiresAt" DATETIME,
    "lastUsedAt" DATETIME
);

-- CreateIndex
CREATE UNIQUE INDEX "atlas_api_token_secretHash_key" ON "atlas_api_token"("secretHash");

-- CreateIndex
CREATE INDEX "atlas_api_token_userId_idx" ON "atlas_api_token"("userId");

