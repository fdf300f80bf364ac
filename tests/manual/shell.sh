# Runs before a page's commands. Each `judge` must succeed; those that take long are cut short.
set -eo pipefail

real_judge() { "$PYTHON" -P -m judge "$@"; }

# For what waits: once it has spoken, it is stopped.
until_it_speaks() {
  "$PYTHON" -P -m judge "$@" > ../spoken 2>&1 &
  until [ -s ../spoken ]; do sleep 0.1; done
  kill $!
  wait $! || [ $? = 130 ] || { cat ../spoken; return 2; }
  rm ../spoken
}

judge() {
  local status=0
  case " $* " in
    *" listen "* | *" --watch "*) until_it_speaks "$@" ;;
    # Minutes of work, or a cluster: only the options are checked. tests/library and tests/runtime run them.
    *" verify matching "* | *" --cluster "*) real_judge "$@" --help ;;
    *" --rounds "*) real_judge "$@" ;;
    " stress "*) real_judge "$@" --seconds 1 ;;
    " hunt "*) real_judge "$@" --seconds 2 ;;
    *) real_judge "$@" ;;
  esac || status=$?
  [ $status -le "$WORST_STATUS" ] || { echo "status $status from: judge $*" >&2; exit $status; }
}

# Installing and clusters have tests of their own, and a clone is laid out beforehand.
git() { :; }
pipx() { :; }
make() { :; }
dask() { :; }
