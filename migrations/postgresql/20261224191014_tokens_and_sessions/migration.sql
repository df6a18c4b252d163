-- CreateTable
CREATE TABLE "atlas_ended_session" (
    "id" TEXT NOT NULL,
    "endedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "atlas_ended_session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "atlas_api_token" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "canWrite" BOOLEAN NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3),
    "lastUsedAt" TIMESTAMP(3),

    CONSTRAINT "atlas_api_token_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "atlas_api_token_secretHash_key" ON "atlas_api_token"("secretHash");

-- CreateIndex
CREATE INDEX "atlas_api_token_userId_idx" ON "atlas_api_token"("userId");

