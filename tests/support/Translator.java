import java.io.File;
import java.util.*;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.*;
import org.semanticweb.owlapi.model.*;

/** Writes the logical axioms that the OWL API reads in each file, in functional syntax. Arguments: in, out, in, ... */
public class Translator {
  public static void main(String[] files) throws Exception {
    for (int i = 0; i < files.length; i += 2) {
      File source = new File(files[i]);
      OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
      // Imports are sent to a file that does not exist, so nothing is downloaded.
      manager.addIRIMapper(imported -> IRI.create(new File(source, "absent")));
      OWLOntology read = manager.loadOntologyFromOntologyDocument(
          new FileDocumentSource(source),
          new OWLOntologyLoaderConfiguration().setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT));
      Set<OWLAxiom> axioms = new HashSet<>();
      for (OWLAxiom axiom : read.getLogicalAxioms())
        if (!axiom.isOfType(AxiomType.SWRL_RULE)) axioms.add(axiom.getAxiomWithoutAnnotations());
      OWLOntologyManager writer = OWLManager.createOWLOntologyManager();
      writer.saveOntology(
          writer.createOntology(axioms), new OWLFunctionalSyntaxOntologyFormat(), IRI.create(new File(files[i + 1])));
    }
  }
}
