packages:
  - shared/*
  - middlewares/*
  - examples/*
  - test

# Packages name each other by plain version ranges, so that `npm pack` gives an installable tarball.
linkWorkspacePackages: true
onlyBuiltDependencies:
  - better-sqlite3

overrides:
  # It calls the compiler's JavaScript API, which TypeScript 7 does not have.
  openapi-typescript>typescript: npm:typescript@^5.9.3
