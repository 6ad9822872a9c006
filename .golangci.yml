version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard # imports run one way
    - errorlint # errors are told apart with errors.Is and errors.As
    - forbidigo # cli and tui open no file but through ui/internal/files
    - gocritic
    - lll # no line is longer than 140 columns
    - nilerr # an error that is checked and then dropped
    - nolintlint
    - unconvert
    - usetesting
  settings:
    depguard:
      rules:
        # The floors are main, ui, store, rating and tables. Each imports only those that come after it.
        store:
          files: ["**/store/**", "!**/ui/**"]
          deny:
            - { pkg: loadline/ui, desc: "imports run main, ui, store, rating, tables" }
        rating:
          files: ["**/rating/**", "!**/ui/**", "!**/store/**"]
          deny:
            - { pkg: loadline/ui, desc: "imports run main, ui, store, rating, tables" }
            - { pkg: loadline/store, desc: "imports run main, ui, store, rating, tables" }
        tables:
          files: ["**/tables/**", "!**/ui/**", "!**/store/**", "!**/rating/**"]
          deny:
            - { pkg: loadline/ui, desc: "imports run main, ui, store, rating, tables" }
            - { pkg: loadline/store, desc: "imports run main, ui, store, rating, tables" }
        tables-outside-tests: # A test may rate a quote, to show what a table does.
          files: ["**/tables/**", "!**/ui/**", "!**/store/**", "!**/rating/**", "!$test"]
          deny:
            - { pkg: loadline/rating, desc: "imports run main, ui, store, rating, tables" }
        pure:
          files: ["**/rating/**", "!**/ratingtest/**", "!$test"]
          deny:
            - { pkg: os, desc: rating reads no file or terminal }
        only-the-database-has-bbolt:
          files: ["$all", "!**/store/internal/**", "!**/store/desktest/**", "!$test"]
          deny:
            - { pkg: go.etcd.io/bbolt, desc: go through store/internal/db }
        no-front-end-beneath:
          files: ["**/store/**", "**/ui/internal/document/**", "**/ui/internal/intake/**", "!$test"]
          deny:
            - { pkg: loadline/ui/internal/cli, desc: "a front end calls these, and never the other way" }
            - { pkg: loadline/ui/internal/tui, desc: "a front end calls these, and never the other way" }
            - { pkg: loadline/ui/internal/serve$, desc: "a front end calls these, and never the other way" }
            - { pkg: github.com/charmbracelet/bubble, desc: no terminal here }
            - { pkg: github.com/charmbracelet/lipgloss, desc: no terminal here }
            - { pkg: github.com/charmbracelet/wish, desc: no terminal here }
            - { pkg: github.com/spf13, desc: no flags here }
            - { pkg: flag$, desc: no flags here }
        no-c:
          deny:
            - { pkg: C$, desc: Loadline builds without cgo }
    forbidigo:
      analyze-types: true
      forbid:
        - pattern: ^os\.(Open|Create|Read|Write|Stat|Lstat|Mkdir|Remove|Rename|Link|Symlink|Truncate|Ch|CopyFS|DirFS|Getwd|User|StartProcess).*$
          msg: over SSH a person reaches only their own folder, so go through their files.FS
        - pattern: ^filepath\.(Abs|EvalSymlinks|Glob|Walk.*)$
          msg: over SSH a person reaches only their own folder, so go through their files.FS
        - pattern: ^(files\.Computer|exec\.Command.*|tables\.(Load|LoadChecked|Init|NewClass)|category\.Load)$
          msg: this reaches the whole computer; use the person's files.FS, or its WithSystemPath
    gocritic:
      enabled-checks:
        - initClause # an if opens with no statement that its test is not about
      disabled-checks:
        - mapKey # tests of forgiving input have spaces in their keys on purpose
    lll:
      line-length: 140
      tab-width: 4
    nolintlint:
      require-explanation: true
      require-specific: true
    staticcheck:
      # The usual checks, less QF1001: "and not (a and b)" states an exception better than De Morgan's form does.
      checks: [all, -ST1000, -ST1003, -ST1016, -ST1020, -ST1021, -ST1022, -QF1001]
  exclusions:
    rules:
      - { linters: [forbidigo], path-except: "ui/internal/(cli|tui)/" }
      - { linters: [forbidigo], path: _test\.go }
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
