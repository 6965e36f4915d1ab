packages:
  - shared/*
  - middlewares/*
  - examples/*
  - test

# Packages name each other by plain version ranges, so that `npm pack` gives an installable tarball.
linkWorkspacePackages: true
onlyBuiltDependencies:
  - better-sqlite3
