executable('load', 'load.c', dependencies: fairlink_dep)
