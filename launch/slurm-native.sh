#!/usr/bin/env bash
#SBATCH --job-name=auricle
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=32
#SBATCH --mem=0
#SBATCH --time=12:00:00
#SBATCH --signal=B:TERM@300
#
# A Slurm job over the cluster's MPI library. Submit it from Auricle's folder, or set AURICLE_HOME:
#     sbatch launch/slurm-native.sh CASE OUT [OPTION]...
# The same line goes on from the last checkpoint. Keep --walltime a little under --time.
set -euo pipefail

# Load the MPI module here, and name the interface that srun offers it, if that is not the default:
# module load openmpi
# export SLURM_MPI_TYPE=pmix

# With exec, Slurm's signal reaches Auricle, which writes a checkpoint and stops.
exec "${AURICLE_HOME:-$PWD}/launch/auricle" run "${1:?Name a case}" --mpi native --start srun \
  --out "${2:?Name an output folder}" --resume --walltime 11:50:00 "${@:3}"
