solution: /submissions/accepted/sum.py
data:
  sample:
    data:
      first: values.py 0
  secret:
    data:
      random: values.py {seed}
