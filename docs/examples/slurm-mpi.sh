#!/usr/bin/env bash
#SBATCH --job-name=lce
#SBATCH --nodes=16
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=64
#SBATCH --mem=120G
#SBATCH --time=24:00:00
#SBATCH --requeue
set -euo pipefail

# Rank 0 keeps the checkpoint here, so a job that is submitted again goes on.
export LCE_CACHE=$PWD/lce-cache

mpirun --bind-to none lce derive --lattice sc --components N --observable chi2 --order 28 \
  --threads "$SLURM_CPUS_PER_TASK" --format json >chi2-28.json
