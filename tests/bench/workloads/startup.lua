print(arg[1])
