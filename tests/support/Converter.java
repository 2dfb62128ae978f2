import java.io.File;
import org.coode.owlapi.manchesterowlsyntax.ManchesterOWLSyntaxOntologyFormat;
import org.coode.owlapi.turtle.TurtleOntologyFormat;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.*;
import org.semanticweb.owlapi.model.*;

/** Writes each file again in four syntaxes, with all its annotations, under its own name and a further extension. */
public class Converter {
  public static void main(String[] files) throws Exception {
    for (String file : files) {
      OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
      OWLOntology read = manager.loadOntologyFromOntologyDocument(new File(file));
      manager.saveOntology(read, new RDFXMLOntologyFormat(), IRI.create(new File(file + ".owl")));
      manager.saveOntology(read, new TurtleOntologyFormat(), IRI.create(new File(file + ".ttl")));
      manager.saveOntology(read, new OWLXMLOntologyFormat(), IRI.create(new File(file + ".owx")));
      manager.saveOntology(read, new ManchesterOWLSyntaxOntologyFormat(), IRI.create(new File(file + ".omn")));
    }
  }
}
