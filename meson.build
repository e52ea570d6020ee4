project('fairlink', 'c',
  version: '0.1.0',
  meson_version: '>=1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'])

cc = meson.get_compiler('c')
add_project_arguments('-D_GNU_SOURCE', '-ffp-contract=fast', '-fno-math-errno', '-fno-trapping-math',
  '-DFAIRLINK_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments('-Wshadow', '-Wconversion', '-Wno-sign-conversion',
    '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2', '-Wno-format-truncation',
    '-Wcast-qual', '-Wwrite-strings', '-Wvla', '-Wundef'),
  language: 'c')

library_deps = [cc.find_library('m'), dependency('threads'), dependency('openmp')]

# Debian keeps each build of OpenBLAS in a folder of its own, and prefers the pthread one, whose
# threads would compete with OpenMP's. Name the OpenMP one, for linking and for running.
multiarch = run_command(cc.cmd_array(), '-print-multiarch', check: false).stdout().strip()
openblas_dir = '/usr/lib' / multiarch / 'openblas-openmp'
if import('fs').exists(openblas_dir / 'libopenblas.so')
  library_deps += declare_dependency(
    compile_args: '-isystem/usr/include' / multiarch / 'openblas-openmp',
    dependencies: cc.find_library('openblas', dirs: openblas_dir),
    link_args: '-Wl,-rpath,' + openblas_dir)
else
  openblas_dir = ''
  library_deps += dependency('openblas', include_type: 'system')
endif
library_deps += dependency('igraph', version: ['>=0.10', '<2'], include_type: 'system')
foreach name : ['lapacke', 'yaml-0.1', 'jansson', 'zlib', 'libutf8proc', 'libxml-2.0']
  library_deps += dependency(name, include_type: 'system')
endforeach
library_deps += cc.find_library('cholmod', has_headers: 'suitesparse/cholmod.h')
library_deps += cc.find_library('cgraph', has_headers: 'graphviz/cgraph.h')

# The program finds what is shipped with it relative to itself, so an installation can be moved.
shipped_folders = ['themes', 'sample-graphs', 'lessons']
data_dir = get_option('datadir') / 'fairlink'
bin_dir = get_option('prefix') / get_option('bindir')
bin_to_data = run_command('realpath', '-ms', '--relative-to', bin_dir,
  get_option('prefix') / data_dir, check: true).stdout().strip()
add_project_arguments('-DFAIRLINK_BINDIR="@0@"'.format(bin_dir),
  '-DFAIRLINK_BIN_TO_DATA="@0@"'.format(bin_to_data), language: 'c')
run_command('mkdir', '-p', meson.project_build_root() / 'shipped', check: true)
foreach folder : shipped_folders
  run_command('ln', '-sfn', meson.project_source_root() / folder,
    meson.project_build_root() / 'shipped' / folder, check: true)
endforeach

includes = include_directories('include', 'src')

subdir('src')

fairlink_exe = executable('fairlink', main_source, dependencies: program_dep,
  install: true, install_rpath: openblas_dir)
alias_target('installed', fairlink_exe, shared_lib, static_lib)
manual_exe = executable('write-manual', manual_source, dependencies: program_dep)

install_subdir('include/fairlink', install_dir: get_option('includedir'))
import('pkgconfig').generate(
  name: 'fairlink',
  description: 'New edges that make a network\'s access to information better and fairer',
  libraries: ['-L${libdir}', '-lfairlink'])
foreach folder : shipped_folders
  install_subdir(folder, install_dir: data_dir)
endforeach
install_subdir('docs', install_dir: get_option('datadir') / 'doc/fairlink', strip_directory: true,
  exclude_files: 'take-pictures')
man_pages = files('man/fairlink.1', 'man/fairlink.5')
install_man(man_pages)
install_data('completions/fairlink.bash', rename: 'fairlink',
  install_dir: get_option('datadir') / 'bash-completion/completions')
install_data('completions/_fairlink', install_dir: get_option('datadir') / 'zsh/site-functions')

subdir('tests')
