// Put an audit's figures on the arcs of each mapping. A row is [tail id, head id, bridge, probability, signals].
UNWIND $rows AS row
MATCH (:GRNode {id: row[0]})-[arc:MAPPED_TO|REMOVED {bridge: row[2]}]->(:GRNode {id: row[1]})
SET arc.probability = row[3], arc.signals = row[4]
