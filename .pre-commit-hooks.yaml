- id: daybook-check
  name: daybook check
  description: Finds the mistakes that make a task drop off the agenda.
  entry: daybook hooks run pre-commit
  language: system
  files: (?i)\.(md|markdown|mdx|org)$
  pass_filenames: false
- id: daybook-close-tasks
  name: daybook close tasks
  description: Marks the tasks that Closes-Task trailers name as done.
  entry: daybook hooks run post-commit
  language: system
  stages: [post-commit]
  always_run: true
  pass_filenames: false
