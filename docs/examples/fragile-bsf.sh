#!/bin/sh
# Starts or restarts a simulated BSF with three faults, one of which ends its process. `stop` only stops it.
if [ -f bsf.pid ]; then
  kill "$(cat bsf.pid)" 2>/dev/null && sleep 1
  rm bsf.pid
fi
[ "$1" = stop ] && exit
: >bsf.log
sbi-conformance simulate --port 7777 \
  --fault crash-on-goaway --fault bsf-dnn-ignored --fault problem-as-json >>bsf.log 2>&1 &
echo $! >bsf.pid
until grep -q http bsf.log; do
  kill -0 $! || { cat bsf.log; exit 1; }
  sleep 0.2
done
