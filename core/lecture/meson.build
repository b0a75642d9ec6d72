lecture_dep = declare_dependency()
