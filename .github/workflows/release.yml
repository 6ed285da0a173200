name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: Install what the tests need
        run: |
          case "$RUNNER_OS" in
            Linux)
              sudo apt-get update
              sudo apt-get install -y xvfb xauth libgtk-3-0 libnss3 libasound2 libgbm1 poppler-utils fonts-wqy-microhei ;;
            macOS) brew install poppler ;;
            Windows)
              "$CONDA/Scripts/conda" create -y -p "$RUNNER_TEMP/poppler" --override-channels -c conda-forge poppler
              echo "$RUNNER_TEMP/poppler/Library/bin" >> "$GITHUB_PATH" ;;
          esac
      - run: npm ci
      - name: Use official Electron, or fail
        run: |
          node -e 'fs.appendFileSync(process.env.GITHUB_ENV, `AUCTION_FRONTIER_ELECTRON=${require("electron")}\n`)'
      - run: npm test
      - run: npm run package
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          if-no-files-found: error
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.AppImage
            dist/*.deb

  draft:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" ./* --draft --repo "$GITHUB_REPOSITORY" --title "$GITHUB_REF_NAME"
        env:
          GH_TOKEN: ${{ github.token }}
