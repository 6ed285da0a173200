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
        os: [ubuntu-24.04, windows-latest, macos-latest]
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
              sudo apt-get install -y xvfb xauth libgtk-3-0t64 libnss3 libasound2t64 libgbm1 poppler-utils fonts-wqy-microhei
              # The tests unpack the app in temporary folders, where the sandbox's helper is not setuid root.
              sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0 ;;
            macOS) brew install poppler ;;
            Windows)
              "$CONDA/Scripts/conda" create -y -p "$RUNNER_TEMP/poppler" --override-channels -c conda-forge poppler
              echo "POPPLER=$(cygpath -u "$RUNNER_TEMP")/poppler/Library/bin" >> "$GITHUB_ENV" ;;
          esac
      - run: npm ci
      - name: Use official Electron, or fail
        run: |
          node -e 'fs.appendFileSync(process.env.GITHUB_ENV, `AUCTION_FRONTIER_ELECTRON=${require("electron")}\n`)'
      # Git's bash on Windows puts its own folders first, and one of them has Xpdf's pdftotext.
      - run: PATH="${POPPLER:+$POPPLER:}$PATH" npm test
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
