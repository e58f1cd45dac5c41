# To use this for your own methods, copy it and .ci/nightly, and name your suite in place of `full`.
name: Nightly benchmark

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: write

concurrency: nightly

jobs:
  benchmark:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci

      # The history lives on a branch of its own, to keep nightly commits out of the main one.
      - name: Check out the history
        run: |
          if git fetch origin benchmark-history:benchmark-history; then
            git worktree add history benchmark-history
          else
            git worktree add --orphan -b benchmark-history history
          fi

      - name: Run, compare and record
        run: bash .ci/nightly history results full

      - name: Publish the summary and keep the history
        if: ${{ !cancelled() && hashFiles('results/benchmark.json') != '' }}
        run: |
          cat results/summary.md >> "$GITHUB_STEP_SUMMARY"
          cd history
          git add .
          git -c user.name="github-actions[bot]" -c user.email="github-actions[bot]@users.noreply.github.com" commit -m "Record the run at $GITHUB_SHA"
          git push origin benchmark-history

      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report
          path: results
