name: Sum
limits:
  time_limit: 5
