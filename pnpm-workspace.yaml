packages:
  - shared/*
  - middlewares/*
  - examples/*
  - test

# Packages name each other by plain version ranges, so that `npm pack` gives an installable tarball.
linkWorkspacePackages: true
onlyBuiltDependencies:
  - better-sqlite3

# openapi-typescript calls the compiler's JavaScript API, which TypeScript 7 lacks, so it gets its own in place of a peer.
overrides:
  openapi-typescript>typescript@5: "-"
packageExtensions:
  openapi-typescript:
    dependencies:
      typescript: npm:typescript@^5.9.3
