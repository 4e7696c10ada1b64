#!/usr/bin/env bash
#SBATCH --job-name=auricle
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=32
#SBATCH --mem=0
#SBATCH --time=12:00:00
#SBATCH --signal=B:TERM@300
#
# A Slurm job over MPJ Express, with no daemon. Submit it from Auricle's folder, or set AURICLE_HOME:
#     sbatch launch/slurm-mpj.sh CASE OUT [OPTION]...
# The same line goes on from the last checkpoint. Keep --walltime a little under --time.
set -euo pipefail

# With exec, Slurm's signal reaches Auricle, which writes a checkpoint and stops.
exec "${AURICLE_HOME:-$PWD}/launch/auricle" run "${1:?Name a case}" --mpi mpj --start srun \
  --out "${2:?Name an output folder}" --resume --walltime 11:50:00 "${@:3}"
