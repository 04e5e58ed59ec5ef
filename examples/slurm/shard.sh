#!/bin/bash
#SBATCH --job-name=haltcert
#SBATCH --cpus-per-task=1
#SBATCH --requeue
#
# One task of a job array that proves a set of problems in N shards:
#
#   sbatch --array=1-N shard.sh N RESULTS PATH... [OPTION of haltcert batch]...
#   haltcert merge RESULTS --out RESULTS/all
#
# A task that was killed goes on where it stopped: submit the same line with --array=ITS_NUMBER.
# That is why N is an argument, and not taken from the size of the array.
set -euo pipefail

if (($# < 3)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=1-N shard.sh N RESULTS PATH... [OPTION]..." >&2
  exit 2
fi
shards=$1
results=$2
shift 2

exec "${HALTCERT:-haltcert}" batch --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --out "$results/shard-$SLURM_ARRAY_TASK_ID" --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"
