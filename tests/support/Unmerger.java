import java.io.File;
import java.util.*;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.*;
import org.semanticweb.owlapi.model.*;

/** Takes from an ontology each axiom that equals one of a second file. Arguments: ontology, removed, out, ... */
public class Unmerger {
  public static void main(String[] files) throws Exception {
    for (int i = 0; i < files.length; i += 3) {
      OWLOntology ontology = load(files[i]);
      Set<OWLAxiom> removed = new HashSet<>(ontology.getAxioms());
      removed.retainAll(load(files[i + 1]).getAxioms());
      for (OWLAxiom axiom : removed)
        if (!axiom.isLogicalAxiom()) throw new IllegalStateException(files[i + 1] + " also removes " + axiom);
      OWLOntologyManager manager = ontology.getOWLOntologyManager();
      manager.removeAxioms(ontology, removed);
      manager.saveOntology(ontology, new OWLFunctionalSyntaxOntologyFormat(), IRI.create(new File(files[i + 2])));
    }
  }

  static OWLOntology load(String file) throws Exception {
    return OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File(file));
  }
}
