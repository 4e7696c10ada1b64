#!/usr/bin/env bash
# Runs a command as an ordinary user, with MPI on shared memory and loopback. For root, the caller has unshared the
# network and the host name.
set -euo pipefail
export OMPI_MCA_btl=self,vader OMPI_MCA_pml=ob1 OMPI_MCA_oob_tcp_if_include=lo UCX_TLS=self,sm HYDRA_IFACE=lo HOME=$PWD
if [ "$(id -u)" = 0 ]; then
  PATH=$PATH:/usr/sbin:/sbin
  ip link set lo up
  hostname localhost
  exec setpriv --reuid=65534 --regid=65534 --clear-groups "$@"
fi
exec "$@"
