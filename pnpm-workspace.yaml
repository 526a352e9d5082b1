packages:
  - packages/*

# The root cannot depend on `workspace:` packages, because npm must be able to install it from git.
# Hoisting lets examples, scripts and tests at the root import them by name all the same.
publicHoistPattern:
  - '@cueline/*'

# No dependency needs an install script, and the root's `prepare` would call pnpm again.
ignoreScripts: true
