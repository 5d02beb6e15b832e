#!/usr/bin/env bash
# Runs Debian's slurm-wlm and munge as a cluster of one node, on loopback only, with all their files in one folder.
# Usage: scripts/slurm-node.sh start FOLDER   prints the line that points sbatch at it
#        scripts/slurm-node.sh stop FOLDER    cancels its jobs, and ends the processes that `start` began
set -euo pipefail
PATH=$PATH:/usr/sbin

fail() {
  echo "slurm-node: $*" >&2
  exit 1
}

[[ $# == 2 && $1 =~ ^(start|stop)$ ]] || fail 'usage: slurm-node.sh start|stop FOLDER'
folder=$(realpath -m -- "$2")
[[ $folder =~ ^[[:alnum:]/._+-]+$ ]] || fail "slurm.conf cannot hold the name $folder"
export SLURM_CONF=$folder/slurm.conf

# A process id may be given out again, but not with the same time of birth. A zombie has none.
birth() {
  sed 's/.*) //' "/proc/$1/stat" 2>/dev/null | awk '$1 != "Z" { print $20 }'
}

# Whether the command succeeds within so many seconds.
within() {
  local end=$((SECONDS + $1))
  shift
  until "$@"; do
    ((SECONDS < end)) || return 1
    sleep 0.2
  done
}

launch() {
  local name=$1
  shift
  setsid "$@" >"$folder/$name.log" 2>&1 </dev/null &
  echo "$! $(birth $!)" >"$folder/$name.started"
}

is_gone() {
  local pid born
  read -r pid born 2>/dev/null <"$folder/$1.started" || return 0
  [[ -z $born || $(birth "$pid") != "$born" ]]
}

no_jobs() {
  [[ -z $(squeue --noheader) ]]
}

stop() {
  if ! is_gone slurmctld && ! is_gone slurmd; then
    { scancel --user="$(id -un)" && within 20 no_jobs; } 2>/dev/null || true
  fi
  local name pid
  for name in slurmd slurmctld munged; do
    if ! is_gone "$name"; then
      read -r pid _ <"$folder/$name.started"
      kill "$pid"
      within 20 is_gone "$name" || kill -KILL "$pid"
    fi
    rm -f "$folder/$name.started"
  done
}

is_idle() {
  [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]
}

start() {
  for program in munged slurmctld slurmd sbatch node; do
    command -v "$program" >/dev/null || fail "$program is missing; apt-get install slurm-wlm munge"
  done
  is_gone munged && is_gone slurmctld && is_gone slurmd || fail "it is running already in $folder"

  # The daemons listen on the address of the host's name. Where that is not loopback, they get another name.
  local host as_host=() addresses
  host=$(hostname -s)
  addresses=$(getent ahostsv4 "$(hostname)" || true)
  if [[ -z $addresses ]] || grep -qv '^127\.' <<<"$addresses"; then
    unshare --uts true 2>/dev/null || fail "the name $(hostname) is not loopback's, and unshare may not change it here"
    host=localhost
    as_host=(unshare --uts sh -c 'hostname localhost && exec "$@"' sh)
  fi
  local address ports
  address=$(getent ahostsv4 "$([[ $host == localhost ]] && echo localhost || hostname)" | awk 'NR == 1 { print $1 }')
  read -ra ports < <(node -e "
    const servers = [0, 1].map(() => net.createServer().listen(0, '$address'));
    Promise.all(servers.map((server) => events.once(server, 'listening'))).then(() => {
      console.log(servers.map((server) => server.address().port).join(' '));
      process.exit();
    });")

  mkdir -p "$folder"/{state,spool}
  (umask 077 && head -c 128 /dev/urandom >"$folder/munge.key")
  cat >"$SLURM_CONF" <<END
ClusterName=interlume
SlurmctldHost=$host($address)
SlurmctldPort=${ports[0]}
SlurmdPort=${ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/munge
AuthInfo=socket=$folder/munge.socket
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.messages
SlurmdLogFile=$folder/slurmd.messages
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=2
NodeName=$host NodeAddr=$address CPUs=$(nproc)
PartitionName=all Nodes=ALL Default=YES State=UP
END

  trap stop EXIT
  # --force, since munged wants a folder that all users can reach.
  launch munged munged --foreground --force --key-file="$folder/munge.key" --socket="$folder/munge.socket" \
    --pid-file="$folder/munged.pid" --seed-file="$folder/munge.seed"
  within 20 test -S "$folder/munge.socket" || fail "munged did not start; see $folder/munged.log"
  launch slurmctld "${as_host[@]}" slurmctld -D -c
  launch slurmd "${as_host[@]}" slurmd -D -N "$host"
  within 60 is_idle || fail "the node did not come up; see the logs in $folder"

  # In the kernel's table an address is written backwards, so loopback ends in 7F. 0A means listening.
  for port in "${ports[@]}"; do
    awk -v port="$(printf ':%04X$' "$port")" '$4 == "0A" && $2 ~ port { found = 1; if ($2 !~ /^......7F:/) open = 1 }
      END { exit open || !found }' /proc/net/tcp* || fail "port $port is not on loopback alone"
  done
  trap - EXIT
  echo "export SLURM_CONF=$SLURM_CONF"
}

"$1"
