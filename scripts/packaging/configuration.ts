import type { Configuration } from 'electron-builder'
import { WORKSHOP_EXTENSION } from '../../src-shared/workshop/workshop-file'

export const WORKSHOP_FILES = {
  ext: WORKSHOP_EXTENSION,
  name: 'Auction Frontier workshop',
  mimeType: 'application/x-auction-frontier-workshop',
}

/** `keepsCompiledSqlite` is for a trial package on a runtime that is too old for the prebuilt binding. */
export function configuration(keepsCompiledSqlite: boolean = false): Configuration {
  return {
    appId: 'app.auction-frontier',
    artifactName: '${name}-${version}-${os}-${arch}.${ext}',
    directories: { output: 'dist', buildResources: 'resources' },
    icon: 'resources/icon.png',
    files: [
      'out/{main,preload,renderer}/**',
      'resources/**',
      'LICENSE',
      '!out/main/bin.js',
      '!node_modules/{electron,node-addon-api}/**',
      '!node_modules/better-sqlite3/{deps,src}/**',
      ...(keepsCompiledSqlite ? [] : ['!node_modules/better-sqlite3/build/**']),
    ],
    asarUnpack: ['**/*.node'],
    // better-sqlite3 ships a Node-API binary for every platform.
    npmRebuild: false,
    publish: null,
    fileAssociations: [{ ...WORKSHOP_FILES, description: WORKSHOP_FILES.name, role: 'Editor' }],
    electronFuses: {
      runAsNode: false,
      enableCookieEncryption: false,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      enableEmbeddedAsarIntegrityValidation: true,
      onlyLoadAppFromAsar: true,
      grantFileProtocolExtraPrivileges: false,
      resetAdHocDarwinSignature: true,
    },
    win: { target: 'nsis' },
    // Participants may not be administrators of their laptops.
    nsis: { oneClick: false, perMachine: false, allowToChangeInstallationDirectory: true },
    mac: {
      target: { target: 'dmg', arch: ['arm64', 'x64'] },
      category: 'public.app-category.education',
      // The oldest that Electron 45 runs on.
      minimumSystemVersion: '13.0',
    },
    // The default AppImage runtime needs libfuse2, which Ubuntu 24.04 lacks. This one is linked statically.
    toolsets: { appimage: '1.0.3' },
    linux: { target: 'AppImage', category: 'Education', executableName: 'auction-frontier' },
  }
}
