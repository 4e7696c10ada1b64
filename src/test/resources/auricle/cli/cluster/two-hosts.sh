#!/usr/bin/env bash
# Runs a command on host "one" of a private network, whose other host is "two". The caller has unshared the network,
# mounts, host name and process ids, so nothing here can be reached from outside or outlive the command.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

mount -t tmpfs tmpfs /run
printf '127.0.0.1 localhost\n10.77.0.1 one\n10.77.0.2 two\n' >/run/hosts
mount --bind /run/hosts /etc/hosts
hostname one
ip netns attach one $$
ip netns add two
ip link add one type veth peer name two netns two
number=1
for host in one two; do
  ip -n $host address add 10.77.0.$((number++))/24 dev $host
  ip -n $host link set $host up
  ip -n $host link set lo up
done

if [ -n "${DAEMONS:-}" ]; then
  for host in one two; do
    # shellcheck disable=SC2029 # The other host has no MPJ_HOME of its own.
    ssh $host "MPJ_HOME='$MPJ_HOME' exec java -XX:TieredStopAtLevel=1 -Duser.home=/run \
      -jar '$MPJ_HOME/lib/daemon.jar' 40055" &>/dev/null &
  done
  for host in one two; do
    until [ "$(ip netns exec $host ss -Hltn | wc -l)" -ge 2 ]; do sleep 0.1; done
  done
fi

if [ -n "${SLURM:-}" ]; then
  mkdir /run/slurm
  cp "$(dirname "$0")/slurm.conf" /run/slurm
  export SLURM_CONF=/run/slurm/slurm.conf
  slurmctld -D &>/run/slurm/log &
  for host in one two; do
    # shellcheck disable=SC2029 # The other host has no SLURM_CONF of its own.
    ssh $host "SLURM_CONF=$SLURM_CONF exec slurmd -D" &>>/run/slurm/log &
  done
  until [ "$(sinfo -h -t idle -o %D 2>/dev/null)" = 2 ]; do
    if [ $SECONDS -gt 60 ]; then
      cat /run/slurm/log >&2
      exit 98
    fi
    sleep 0.2
  done
fi

status=0
"$@" || status=$?
for process in /proc/[0-9]*; do
  if [ "$process" != /proc/$$ ] && grep -qs 'auricle\.cli\.' "$process/cmdline"; then
    echo "Left behind: $process" >&2
    status=99
  fi
done
exit $status
