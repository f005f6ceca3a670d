# Both run the installed program, as docs/review.md describes.
- id: rijk-check
  name: regexes are valid, match something and are fast
  entry: rijk-review check
  language: system
  require_serial: true
  files: &sources '\.(py[iw]?|[mc]?[jt]s|[jt]sx|java|go|rs|rb|rake|gemspec|php|cs)$'
- id: rijk-review
  name: what the edits do to regexes
  entry: rijk-review review --git HEAD
  args: [--fail-on, slower]
  language: system
  pass_filenames: false
  verbose: true
  files: *sources
