keys = [i**3 % 65537 for i in range(1, 801)]
tables = [set() for _ in range(3)]  # your table
print(*keys)
for table, count in zip(tables, (800, 800, 200)):
    for key in keys[:count]:
        table.add(key)
    print(*table)
