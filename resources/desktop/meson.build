data_folder = get_option('datadir')

desktop_entry = i18n.merge_file(
  type: 'desktop',
  input: 'org.pavior.Pavior.desktop.in',
  output: 'org.pavior.Pavior.desktop',
  po_dir: '../po',
  install: true,
  install_dir: data_folder / 'applications',
)
metainfo = i18n.merge_file(
  input: 'org.pavior.Pavior.metainfo.xml.in',
  output: 'org.pavior.Pavior.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: data_folder / 'metainfo',
)
mime_types = i18n.merge_file(
  input: 'org.pavior.Pavior.mime.xml.in',
  output: 'org.pavior.Pavior.xml',
  po_dir: '../po',
  install: true,
  install_dir: data_folder / 'mime/packages',
)
install_man(configure_file(
  input: 'pavior.1.in',
  output: 'pavior.1',
  configuration: {'version': meson.project_version()},
))
install_data('../icons/org.pavior.Pavior.svg', install_dir: data_folder / 'icons/hicolor/scalable/apps')
install_subdir(meson.project_source_root() / 'docs',
  strip_directory: true,
  install_dir: data_folder / 'doc/pavior',
)

# Meson skips this under DESTDIR, where the package manager sees to it.
gnome.post_install(
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
