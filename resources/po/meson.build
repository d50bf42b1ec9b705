# The functions that report a mistake in a problem translate their formats themselves.
extraction = ['--add-comments=Translators']
foreach reporter : ['pv_report:3', 'pv_report_as:4', 'pv_tokens_refuse:4']
  extraction += ['--keyword=' + reporter, '--flag=@0@:c-format'.format(reporter)]
endforeach

translations = i18n.gettext(meson.project_name(), preset: 'glib', args: extraction)[0]
