import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { author, description, name, productName, version } from '../../package.json'
import { ELECTRON_LIBRARIES } from '../runtime/debian'
import { run } from '../runtime/shell'
import { WORKSHOP_FILES } from './configuration'

const DESKTOP_ENTRY = `[Desktop Entry]
Type=Application
Name=${productName}
Comment=${description}
Exec=/opt/${name}/${name} %F
Icon=${name}
Categories=Education;Economy;
MimeType=${WORKSHOP_FILES.mimeType};
StartupWMClass=${name}
`

const FILE_TYPE = `<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="${WORKSHOP_FILES.mimeType}">
    <comment>${WORKSHOP_FILES.name}</comment>
    <icon name="${name}"/>
    <glob pattern="*.${WORKSHOP_FILES.ext}"/>
  </mime-type>
</mime-info>
`

function controlFile(architecture: string): string {
  // Newer releases renamed some libraries with a t64 suffix.
  const libraries = ELECTRON_LIBRARIES.map((library) => `${library}t64 | ${library}`)
  return `Package: ${name}
Version: ${version}
Architecture: ${architecture}
Maintainer: ${author}
Section: education
Priority: optional
Depends: ${libraries.join(', ')}
Description: ${description}
`
}

/**
 * Makes a Debian package of electron-builder's unpacked app, and returns its path. electron-builder's
 * own deb target downloads a tool; this needs only dpkg, so the tests can build and install it anywhere.
 */
export function makeDeb(unpacked: string, output: string, gzipLevel: number): string {
  const architecture = run('dpkg', ['--print-architecture']).trim()
  const root = mkdtempSync(join(tmpdir(), `${name}-`))
  const placeOf = (path: string): string => {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    return join(root, path)
  }
  try {
    cpSync(unpacked, placeOf(`opt/${name}`), { recursive: true })
    symlinkSync(`../../opt/${name}/${name}`, placeOf(`usr/bin/${name}`))
    const files = {
      'DEBIAN/control': controlFile(architecture),
      [`usr/share/applications/${name}.desktop`]: DESKTOP_ENTRY,
      [`usr/share/mime/packages/${name}.xml`]: FILE_TYPE,
      [`usr/share/icons/hicolor/512x512/apps/${name}.png`]: readFileSync('resources/icon.png'),
      [`usr/share/doc/${name}/copyright`]: readFileSync('LICENSE'),
    }
    for (const [path, content] of Object.entries(files)) writeFileSync(placeOf(path), content)
    run('chmod', ['-R', 'u=rwX,go=rX', root])
    // Chromium's sandbox needs this where user namespaces are restricted.
    chmodSync(placeOf(`opt/${name}/chrome-sandbox`), 0o4755)
    const deb = join(output, `${name}_${version}_${architecture}.deb`)
    run('dpkg-deb', ['--root-owner-group', '-Zgzip', `-z${gzipLevel}`, '--build', root, deb])
    return deb
  } finally {
    rmSync(root, { recursive: true })
  }
}
