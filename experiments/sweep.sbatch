#!/bin/sh
# Runs a sweep as a Slurm job array. Each task does one shard, and the last to end writes the results.
#
#   sbatch experiments/sweep.sbatch EXPERIMENT.toml DIR
#   sbatch --array=1-64 --time=8:00:00 experiments/sweep.sbatch EXPERIMENT.toml DIR
#
# DIR must be on a file system that all nodes share. If tasks time out or are preempted, submit the
# same command again: it does only the missing runs. SINRCOLOR names the binary if PATH does not.
#
#SBATCH --job-name=sinrcolor
#SBATCH --array=1-8
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --time=2:00:00
#SBATCH --requeue
#SBATCH --output=sinrcolor-%A_%a.log
#SBATCH --open-mode=append

if [ $# -ne 2 ]; then
  echo "usage: sbatch sweep.sbatch EXPERIMENT.toml DIR" >&2
  exit 2
fi
exec "${SINRCOLOR:-sinrcolor}" sweep "$1" --out "$2"
