#!/usr/bin/env bash
#SBATCH --job-name=lce
#SBATCH --array=1-1000
#SBATCH --cpus-per-task=1
#SBATCH --mem=8G
#SBATCH --time=12:00:00
#SBATCH --requeue
set -euo pipefail

# Each shard keeps its checkpoint here, so one that is submitted again goes on. A finished one is kept.
export LCE_CACHE=$PWD/lce-cache

mkdir -p shards
lce derive --lattice sc --components N --observable chi2 --order 28 --threads 1 \
  --shard "$SLURM_ARRAY_TASK_ID/1000" --out "shards/$SLURM_ARRAY_TASK_ID"
