version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint # errors are told apart with errors.Is and errors.As
    - gocritic
    - nilerr # an error that is checked and then dropped
    - nolintlint
    - unconvert
    - usetesting
  settings:
    gocritic:
      disabled-checks:
        - mapKey # tests of forgiving input have spaces in their keys on purpose
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
